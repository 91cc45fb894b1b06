"""The Design tab: bins within racks, boxes or sequence, the price of room, and where a supermarket pays."""
