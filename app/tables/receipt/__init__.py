"""What an import read and what it doubts, in figures and in words."""
