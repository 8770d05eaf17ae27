"""What runs in the build: Sphinx extensions, and the tools that they call."""
