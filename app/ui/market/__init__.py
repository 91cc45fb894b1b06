"""The supermarket screen: each worker's next trip, its countdown and its pick list."""
