"""Config flow steps. The port's own stay in `config_flow.py`, as hassfest wants."""
