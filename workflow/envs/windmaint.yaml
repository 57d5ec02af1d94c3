# For --software-deployment-method conda. Scripts import windmaint from the workflow's own copy.
channels:
  - conda-forge
dependencies:
  - python >=3.11
  - h5netcdf >=1.3
  - h5py >=3.11
  - highspy >=1.11
  - jinja2 >=3.1
  - matplotlib-base >=3.9
  - numba >=0.61
  - numpy >=2.0
  - openpyxl >=3.1
  - pandas >=2.2
  - psutil >=6
  - pydantic >=2.9
  - pyomo >=6.9
  - pyyaml >=6
  - requests >=2.32
  - scipy >=1.14
  - statsmodels >=0.14.4
  - tenacity >=9
  - tqdm >=4.66
  - urllib3 >=2.2
  - pip
  - pip:
      - cmaes>=0.11
