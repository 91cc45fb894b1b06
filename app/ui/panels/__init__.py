"""The tabs under the diagram."""
