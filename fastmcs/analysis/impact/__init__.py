"""What given failures cost, and which cost the most."""
