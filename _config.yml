title: Contingency Tables
author: the ctlearn project
only_build_toc_files: true
# Without ".*", notebooks under .venv would be run and published.
exclude_patterns: [".*", _build, course, ctlearn, docs, tests, benchmarks, dist]

execute:
  execute_notebooks: cache
  stderr_output: error
  timeout: 900

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

sphinx:
  extra_extensions:
    - ctlearn.site.extension
    - sphinx-mathjax-offline
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
  config:
    nb_execution_raise_on_error: true
    nb_merge_streams: true
    nb_ipywidgets_js: {}  # the defaults are fetched from another site
    myst_heading_anchors: 3
    copybutton_prompt_text: ">>> |\\.\\.\\. "
    copybutton_prompt_is_regexp: true
    add_module_names: false
    toc_object_entries_show_parents: hide
    autodoc_typehints: none
    autodoc_member_order: bysource
    napoleon_use_ivar: true
    napoleon_use_param: false
    napoleon_use_rtype: false
    html_context: {default_mode: auto}  # unset, the theme logs an error
    html_show_copyright: false
    html_title: Contingency Tables
    html_theme_options:
      navbar_persistent: []  # otherwise the search bar is doubled
      navigation_with_keys: false  # the arrow keys belong to the sliders
      use_download_button: true
