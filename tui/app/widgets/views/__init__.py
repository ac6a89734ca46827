"""The views of a run. Each draws one generation, and none can change it."""
