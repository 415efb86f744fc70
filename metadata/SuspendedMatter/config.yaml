# A Sapal configuration. Keys that are left out keep their defaults.
{% macro written(value) %}{% if value.tolist is defined %}{{ value.tolist() | tojson }}{% elif value is number %}{{ value }}{% elif value is sequence %}{{ value | tojson }}{% else %}{{ value | string | tojson }}{% endif %}{% endmacro -%}
{% if start is not none and start | string != '2000-01-01 00:00:00' %}start: {{ written(start) }}
{% endif -%}
{% if end is not none and end | string != '' %}end: {{ written(end) }}
{% endif -%}
{% if step is not none and step | string != '600.0' %}step: {{ written(step) }}
{% endif -%}
{% if hold is not none and hold | string != '' %}hold: {{ written(hold) }}
{% endif -%}
{% if limit_to_stock is not none and limit_to_stock | string != 'False' %}limit_to_stock: {{ written(limit_to_stock) }}
{% endif -%}
{% if preset is not none and preset | string != '' %}preset: {{ written(preset) }}
{% endif -%}
{% if dry_depth is not none and dry_depth | string != '0.01' %}dry_depth: {{ written(dry_depth) }}
{% endif -%}
{% if method is not none and method | string != 'erosion_deposition' %}method: {{ written(method) }}
{% endif -%}
{% if water_column is not none and water_column | string != 'default' %}water_column: {{ written(water_column) }}
{% endif -%}
{% if pool_level is not none and pool_level | string != 'nan' %}pool_level: {{ written(pool_level) }}
{% endif -%}
{% if pool_depth is not none and pool_depth | string != '0.2' %}pool_depth: {{ written(pool_depth) }}
{% endif -%}
{% if grain_density is not none and grain_density | string != '2650.0' %}grain_density: {{ written(grain_density) }}
{% endif -%}
{% if water_density is not none and water_density | string != '998.0' %}water_density: {{ written(water_density) }}
{% endif -%}
{% if stress_density is not none and stress_density | string != 'nan' %}stress_density: {{ written(stress_density) }}
{% endif -%}
{% if grain_radius is not none and grain_radius | string != '1e-05' %}grain_radius: {{ written(grain_radius) }}
{% endif -%}
{% if viscosity is not none and viscosity | string != '0.001003' %}viscosity: {{ written(viscosity) }}
{% endif -%}
{% if settling_share is not none and settling_share | string != '1.0' %}settling_share: {{ written(settling_share) }}
{% endif -%}
{% if roughness is not none and roughness | string != '0.014' %}roughness: {{ written(roughness) }}
{% endif -%}
{% if deposition_stress is not none and deposition_stress | string != '0.35' %}deposition_stress: {{ written(deposition_stress) }}
{% endif -%}
{% if erosion_stress is not none and erosion_stress | string != '0.3' %}erosion_stress: {{ written(erosion_stress) }}
{% endif -%}
{% if erodibility is not none and erodibility | string != '0.00012' %}erodibility: {{ written(erodibility) }}
{% endif -%}
{% if concentration_per_range is not none and concentration_per_range | string != '12.3' %}concentration_per_range: {{ written(concentration_per_range) }}
{% endif -%}
{% if low_water_ratio is not none and low_water_ratio | string != '2.0' %}low_water_ratio: {{ written(low_water_ratio) }}
{% endif -%}
{% if background_extinction is not none and background_extinction | string != '1.24' %}background_extinction: {{ written(background_extinction) }}
{% endif -%}
{% if specific_extinction is not none and specific_extinction | string != '0.054' %}specific_extinction: {{ written(specific_extinction) }}
{% endif -%}
{% if depth is not none and depth | string != '2.0' %}depth: {{ written(depth) }}
{% endif -%}
{% if current_speed is not none and current_speed | string != '0.2' %}current_speed: {{ written(current_speed) }}
{% endif -%}
{% if bed_stress is not none and bed_stress | string != '-1.0' %}bed_stress: {{ written(bed_stress) }}
{% endif -%}
{% if water_level is not none and water_level | string != '0.0' %}water_level: {{ written(water_level) }}
{% endif -%}
{% if high_water is not none and high_water | string != '1.0' %}high_water: {{ written(high_water) }}
{% endif -%}
{% if low_water is not none and low_water | string != '-1.0' %}low_water: {{ written(low_water) }}
{% endif -%}
{% if suspended_matter is not none and suspended_matter | string != 'nan' %}suspended_matter: {{ written(suspended_matter) }}
{% endif -%}
{% if bed_sediment is not none and bed_sediment | string != '5000.0' %}bed_sediment: {{ written(bed_sediment) }}
{% endif -%}
{% if column_concentration is not none and column_concentration | string != 'nan' %}column_concentration: {{ written(column_concentration) }}
{% endif -%}
{% if grid %}grid: {{ written(grid) }}
{% elif cells or area != 1 %}grid: {cells: {{ cells or 1 }}, area: {{ written(area) }}}
{% elif (rows, columns) != (1, 1) %}grid: {shape: [{{ rows }}, {{ columns }}], spacing: {{ written(spacing) }}}
{% endif -%}
