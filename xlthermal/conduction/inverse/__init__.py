"""From readings back to temperatures, properties and fluxes."""
