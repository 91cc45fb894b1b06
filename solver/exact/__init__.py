"""The proven cheapest cover of a line by priced zones."""
