"""The contract, the registry and detection; then one folder for each protocol."""
