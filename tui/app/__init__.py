"""All that needs Textual, or serves only the app."""
