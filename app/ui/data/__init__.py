"""The tables that hold the inputs."""
