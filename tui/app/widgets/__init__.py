"""The parts that screens are built from. Data comes down to them, and messages go up."""
