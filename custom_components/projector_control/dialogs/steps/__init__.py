"""The steps of set-up, one job to a module. Each class builds on the steps that it leads to."""
