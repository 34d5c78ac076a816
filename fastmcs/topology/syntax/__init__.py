"""JSON, XML and YAML as trees, safe against what is broken or hostile."""
