"""Words to facts, and facts to words."""
