# TiCl4 to rutile, from Φ' tables after Ye and Hu.
# Error in G/RT: < 1e-4. Cross-check on TiCl4:1, O2:1.2; 1000 to 2000 K: agrees, < 1e-6.
description: |-
  Converted from examples/data/phi_tables.csv.
  examples/data/phi_tables.csv: taken as a standard pressure of 1 atm; referred to 298 K.
  The gases' reference pressure is 1 atm.

generator: gibbsplug 0.1.0

phases:
- name: "gas"
  thermo: ideal-gas
  elements: ["Cl", "O", "Ti"]
  species: ["Cl2", "O2", "TiCl4"]
  state: {T: 298.15 K, P: 101325.0 Pa}
- name: "TiO2(rutile)"
  thermo: fixed-stoichiometry
  elements: ["Ti", "O"]
  species: ["TiO2(rutile)"]
  state: {T: 298.15 K, P: 101325.0 Pa}

species:
- name: "Cl2"
  composition: {"Cl": 2}
  thermo:
    model: NASA9
    reference-pressure: 101325.0 Pa
    temperature-ranges: [298.0, 2100.0]
    data:
    - [-35040.27575875617, 6.955817293493805, 4.416352269511459,
       6.419122820056066e-05, -2.726452314965549e-08, 1.0874578318009805e-11,
       -1.7007507053627539e-15, -1475.9160909011423, 1.4692460783022876]
    note: "examples/data/phi_tables.csv, line 2"
  gibbsplug:
    source: "examples/data/phi_tables.csv, line 2"
    source-form: "table"
    state: "gas"
    exact: false
    max-error: {g_RT: 7.289e-05, h_RT: 0.0001637, s_R: 5.035e-05, cp_rel: 0.0001256}
- name: "O2"
  composition: {"O": 2}
  thermo:
    model: NASA9
    reference-pressure: 101325.0 Pa
    temperature-ranges: [298.0, 2100.0]
    data:
    - [-20943.458328071993, 6.81093779836217, 3.5814659834405953,
       0.0005362369258592806, -2.6459960136650708e-08, 1.0711099908986452e-11,
       -1.7310150068292594e-15, -1199.9563615397963, 4.000031743929239]
    note: "examples/data/phi_tables.csv, line 22"
  gibbsplug:
    source: "examples/data/phi_tables.csv, line 22"
    source-form: "table"
    state: "gas"
    exact: false
    max-error: {g_RT: 5.77e-05, h_RT: 0.0001321, s_R: 6.656e-05, cp_rel: 0.0002168}
- name: "TiCl4"
  composition: {"Ti": 1, "Cl": 4}
  thermo:
    model: NASA9
    reference-pressure: 101325.0 Pa
    temperature-ranges: [298.0, 2000.0]
    data:
    - [-128217.56193837785, 11.35354738986665, 12.853716170687042,
       0.0001029063170690022, -3.47647220249958e-08, 1.2789302952935847e-11,
       -1.882665307767822e-15, -96116.92784351138, -31.26887591201072]
    note: "examples/data/phi_tables.csv, line 42"
  gibbsplug:
    source: "examples/data/phi_tables.csv, line 42"
    source-form: "table"
    state: "gas"
    exact: false
    max-error: {g_RT: 5.005e-05, h_RT: 0.0001226, s_R: 4.775e-05, cp_rel: 4.855e-05}
- name: "TiO2(rutile)"
  composition: {"Ti": 1, "O": 2}
  thermo:
    model: NASA9
    reference-pressure: 101325.0 Pa
    temperature-ranges: [298.0, 2100.0]
    data:
    - [-118720.24996127751, -8.91548219720915, 7.586683382135453,
       0.0013208549161515945, 3.312889435435064e-08, -1.2425532403471117e-11,
       1.7771885797712984e-15, -116294.29319622397, -38.26159290284802]
    note: "examples/data/phi_tables.csv, line 61"
  equation-of-state:
    model: constant-volume
    density: 4169.947788 kg/m^3
  gibbsplug:
    source: "examples/data/phi_tables.csv, line 61"
    source-form: "table"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Titanium(IV) oxide (rutile)"
    exact: false
    max-error: {g_RT: 6.061e-05, h_RT: 0.0001883, s_R: 0.0002064, cp_rel: 0.0001071}
