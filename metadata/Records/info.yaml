summary: Series from your tables or netCDF files, in the units that the other components use.
version: 0.1.0
author: The Sapal developers
license: MIT
