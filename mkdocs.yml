site_name: Sapal
strict: true
use_directory_urls: false # So that the site also opens from a folder.
theme:
  name: readthedocs
  highlightjs: false # It would come from another host.
extra_css: [site.css]
hooks: [tools/site_hooks.py]
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
