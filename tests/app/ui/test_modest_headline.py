from app.project import Project
from tests.app.test_modest_claims import idle_line
from tests.solver.test_true_advice import two_peaky_stations


def test_the_window_claims_no_more_than_was_proven(user):
    user.load(idle_line())
    assert "No demand" in user.headline and "proven best" not in user.headline.lower()
    user.load(Project(two_peaky_stations(1)))
    assert "No plan is proven safe enough" in user.headline and "No plan exists" not in user.headline
