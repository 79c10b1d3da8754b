# Methanol to formaldehyde, from Yaws' ΔGf fits. For equilibria, not heat balances.
# Error in G/RT: exact. Cross-check on CH3OH:1, O2:0.5; 400 to 1000 K: agrees, < 1e-8.
description: |-
  Converted from examples/data/gibbs_fits.csv.
  examples/data/gibbs_fits.csv: taken as kJ/mol where no unit is given; temperatures in K; a standard pressure of 1 atm; ideal gases.
  examples/data/gibbs_fits.csv: dGf counts from the elements of janaf, which supplies C, H2, O2.
  The H and Cp that dGf implies are crude: fit for equilibrium at a given T, not for heat balances. See --anchor.
  The gases' reference pressure is 1 atm.

generator: gibbsplug 0.1.0

phases:
- name: "gas"
  thermo: ideal-gas
  elements: ["C", "H", "O"]
  species: ["CH2O", "CH4", "CH4O", "H2O", "H2", "O2"]
  state: {T: 298.15 K, P: 101325.0 Pa}
- name: "C(graphite)"
  thermo: fixed-stoichiometry
  elements: ["C"]
  species: ["C(graphite)"]
  state: {T: 298.15 K, P: 101325.0 Pa}

species:
- name: "CH2O"
  composition: {"C": 1, "H": 2, "O": 1}
  thermo:
    model: NASA7
    reference-pressure: 101325.0 Pa
    temperature-ranges: [298.15, 1000.0]
    data:
    - [4.3014886454920305, 0.005190446334593956, -4.717833160215056e-06,
       1.640002358826027e-10, 6.560221810569847e-13, -15542.034335509039,
       0.059550061690402334]
    note: "examples/data/gibbs_fits.csv, line 2"
  gibbsplug:
    source: "examples/data/gibbs_fits.csv, line 2"
    source-form: "dGf fit"
    common-name: "formaldehyde"
    state: "gas"
    exact: true
    max-error: {g_RT: 0.0, h_RT: 0.0, s_R: 0.0, cp_rel: 0.0}
- name: "CH4"
  composition: {"C": 1, "H": 4}
  thermo:
    model: NASA7
    reference-pressure: 101325.0 Pa
    temperature-ranges: [298.15, 1000.0]
    data:
    - [5.028206116061494, 0.01080658959811863, -2.362708380703534e-05,
       1.9272749361626522e-08, -6.119155988070233e-12, -11057.800684570233,
       -9.353098977850346]
    note: "examples/data/gibbs_fits.csv, line 3"
  gibbsplug:
    source: "examples/data/gibbs_fits.csv, line 3"
    source-form: "dGf fit"
    common-name: "methane"
    state: "gas"
    exact: true
    max-error: {g_RT: 0.0, h_RT: 0.0, s_R: 0.0, cp_rel: 0.0}
- name: "CH4O"
  composition: {"C": 1, "H": 4, "O": 1}
  thermo:
    model: NASA7
    reference-pressure: 101325.0 Pa
    temperature-ranges: [298.15, 1000.0]
    data:
    - [6.958924033451175, 0.008602634898186093, -1.7862814117767588e-05,
       1.3475645224605555e-08, -4.1108420648281655e-12, -26819.7848059814,
       -13.644032780986256]
    note: "examples/data/gibbs_fits.csv, line 4"
  gibbsplug:
    source: "examples/data/gibbs_fits.csv, line 4"
    source-form: "dGf fit"
    common-name: "methanol"
    state: "gas"
    exact: true
    max-error: {g_RT: 0.0, h_RT: 0.0, s_R: 0.0, cp_rel: 0.0}
- name: "H2O"
  composition: {"H": 2, "O": 1}
  thermo:
    model: NASA7
    reference-pressure: 101325.0 Pa
    temperature-ranges: [298.15, 1000.0]
    data:
    - [4.5881533053488255, 0.0019760525782523642, -7.3807112682847785e-06,
       7.514540851701984e-09, -2.7585503226430833e-12, -30558.18206630343,
       -3.982185921559772]
    note: "examples/data/gibbs_fits.csv, line 5"
  gibbsplug:
    source: "examples/data/gibbs_fits.csv, line 5"
    source-form: "dGf fit"
    common-name: "water"
    state: "gas"
    exact: true
    max-error: {g_RT: 0.0, h_RT: 0.0, s_R: 0.0, cp_rel: 0.0}
- name: "C(graphite)"
  composition: {"C": 1}
  thermo:
    model: NASA7
    reference-pressure: 101325.0 Pa
    temperature-ranges: [250.0, 1000.0, 3000.0]
    data:
    - [-0.2866646598567944, 0.004165026450599299, 2.6628781080697237e-06,
       -7.350540615819381e-09, 3.414572503700068e-12, -110.26581821917773,
       1.021697148127322]
    - [1.030083423025665, 0.0027157031340913893, -1.5029548243184849e-06,
       4.0386550619606517e-10, -4.142545230177565e-14, -561.1432046884526,
       -6.262639141462955]
    note: "janaf:C-002"
  equation-of-state:
    model: constant-volume
    density: 2200.0 kg/m^3
  gibbsplug:
    source: "janaf:C-002"
    source-form: "NASA-7"
    common-name: "Carbon"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Carbon (graphite)"
    exact: true
    max-error: {g_RT: 0.0, h_RT: 0.0, s_R: 0.0, cp_rel: 0.0}
- name: "H2"
  composition: {"H": 2}
  thermo:
    model: NASA7
    reference-pressure: 101325.0 Pa
    temperature-ranges: [250.0, 1000.0, 3000.0]
    data:
    - [2.657435387959144, 0.005569874613058644, -1.3144980957552531e-05,
       1.331164498872295e-08, -4.766864245885151e-12, -947.7984405627034,
       -0.6215587846793458]
    - [3.410678224407676, -0.0002503212644421113, 6.908526309149155e-07,
       -2.543813834605222e-10, 3.028157888308867e-14, -970.8104396577941,
       -3.5997745467093547]
    note: "janaf:H-050"
  gibbsplug:
    source: "janaf:H-050"
    source-form: "NASA-7"
    common-name: "Hydrogen"
    state: "gas"
    exact: true
    max-error: {g_RT: 0.0, h_RT: 0.0, s_R: 0.0, cp_rel: 0.0}
- name: "O2"
  composition: {"O": 2}
  thermo:
    model: NASA7
    reference-pressure: 101325.0 Pa
    temperature-ranges: [250.0, 1000.0, 3000.0]
    data:
    - [3.8614358347793627, -0.0036141118565830824, 1.1528539378535505e-05,
       -1.1594208274041934e-08, 4.016627846484135e-12, -1071.4890354242648,
       3.31908192520592]
    - [3.2173360635714174, 0.0016838902351288274, -9.604025045865478e-07,
       2.904877687157724e-10, -3.302863365555449e-14, -1074.6523970264318,
       5.765683142256956]
    note: "janaf:O-029"
  gibbsplug:
    source: "janaf:O-029"
    source-form: "NASA-7"
    common-name: "Oxygen"
    state: "gas"
    exact: true
    max-error: {g_RT: 0.0, h_RT: 0.0, s_R: 0.0, cp_rel: 0.0}
