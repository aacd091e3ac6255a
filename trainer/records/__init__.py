"""Results across classes and assessments: listing, exporting and erasing them."""
