"""The paper's methods and studies."""
