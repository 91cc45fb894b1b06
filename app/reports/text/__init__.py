"""Results, risks and studies in plain words."""
