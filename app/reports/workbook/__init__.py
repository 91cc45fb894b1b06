"""Reports and templates as Excel workbooks."""
