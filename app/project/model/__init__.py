"""The frozen project, and the records that it is made of."""
