"""The load benchmark. docs/performance.md has the method."""
