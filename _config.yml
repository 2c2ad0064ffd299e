title: Symmetric Wave Interpolation
author: The swi_lite authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", _build, build, course, tools, "**.ipynb_checkpoints"]

repository:
  # The address behind the Binder and Colab buttons, such as https://github.com/OWNER/NAME.
  # Left empty, it comes from the git remote or from GitHub Actions.
  url: ""
  branch: HEAD

execute:
  execute_notebooks: cache
  timeout: 180
  run_in_temp: true
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

html:
  # The site's address, for the links in downloaded notebooks. Left empty, it is that of GitHub Pages.
  baseurl: ""
  favicon: book/_static/logo.svg
  extra_footer: Text under CC BY 4.0, code under the MIT licence.

latex:
  latex_engine: xelatex
  use_jupyterbook_latex: false
  latex_documents:
    targetname: swi-book.tex

bibtex_bibfiles: [book/references.bib]

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx_proof
    - sphinx_exercise
    - sphinx-mathjax-offline
  local_extensions:
    tools.sphinx_book: .
  recursive_update: true
  config:
    autodoc_member_order: bysource
    autodoc_preserve_defaults: true
    autodoc_typehints: none
    bibtex_default_style: plain
    default_role: literal
    exercise_style: solution_follow_exercise
    html_context: {default_mode: auto}
    html_css_files: [book.css]
    html_static_path: [book/_static]
    html_theme_options:
      logo:
        text: Symmetric Wave Interpolation
        image_light: book/_static/logo.svg
        image_dark: book/_static/logo.svg
        alt_text: A wave through five evenly spaced points
      navbar_persistent: []
      pygments_light_style: github-light-high-contrast
      pygments_dark_style: github-dark-high-contrast
      use_fullscreen_button: false
    latex_elements:
      papersize: a4paper
      extraclassoptions: openany,oneside
      figure_align: H
      printindex: ""
      fncychap: ""
      fvset: \fvset{fontsize=\footnotesize}
      tableofcontents: \renewcommand{\contentsname}{Contents}\renewcommand{\bibname}{References}\sphinxtableofcontents
      preamble: |
        \usepackage{caption}
        \usepackage{needspace}
        \captionsetup[figure]{labelformat=empty,font=small}
        \setcounter{secnumdepth}{0}
        \setlength{\tymin}{45pt}
    latex_use_xindy: false
    latex_domain_indices: false
    mathjax3_config:  # or every formula would be a stop for the Tab key
      options: {menuOptions: {settings: {inTabOrder: false}}}
    myst_heading_anchors: 3
    napoleon_use_ivar: true
    napoleon_use_param: false  # keeps "x, y" as one entry
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
    nb_merge_streams: true
    nb_render_markdown_format: myst
    nitpick_ignore_regex: [["py:.*", ".*"]]  # the types in docstrings are prose, not links
