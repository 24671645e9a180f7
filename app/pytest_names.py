"""What the pytest plugin and its items both need. The items are too slow to load on every run."""

VERDICT_PROPERTY = "sigcodes verdict"
