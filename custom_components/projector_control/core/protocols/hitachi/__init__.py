"""The Hitachi protocol, also spoken by 3M, Maxell and rebadged models."""
