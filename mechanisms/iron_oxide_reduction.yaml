# Hematite, magnetite, wustite and iron under CO and H2, from NIST-JANAF.
# Error in G/RT: < 1e-3. Cross-check on hematite:1, CO:6, H2:6; 700 to 1500 K: agrees, < 1e-5.
description: |-
  Converted from janaf.
  JANAF tables are at 1 bar and referred to 298.15 K.
  The density is an estimate for Fe0.947O(wustite-2).
  The gases' reference pressure is 1 bar.

generator: gibbsplug 0.1.0

phases:
- name: "gas"
  thermo: ideal-gas
  elements: ["C", "O", "H", "N"]
  species: ["CO", "CO2", "H2", "H2O", "O2", "N2", "CH4"]
  state: {T: 298.15 K, P: 101325.0 Pa}
- name: "C(graphite)"
  thermo: fixed-stoichiometry
  elements: ["C"]
  species: ["C(graphite)"]
  state: {T: 298.15 K, P: 101325.0 Pa}
- name: "Fe(alpha-delta-1)"
  thermo: fixed-stoichiometry
  elements: ["Fe"]
  species: ["Fe(alpha-delta-1)"]
  state: {T: 298.15 K, P: 101325.0 Pa}
- name: "Fe(alpha-delta-2)"
  thermo: fixed-stoichiometry
  elements: ["Fe"]
  species: ["Fe(alpha-delta-2)"]
  state: {T: 1042.0 K, P: 101325.0 Pa}
- name: "Fe(gamma)"
  thermo: fixed-stoichiometry
  elements: ["Fe"]
  species: ["Fe(gamma)"]
  state: {T: 298.15 K, P: 101325.0 Pa}
- name: "Fe0.947O(wustite-2)"
  thermo: fixed-stoichiometry
  elements: ["Fe", "O"]
  species: ["Fe0.947O(wustite-2)"]
  state: {T: 298.15 K, P: 101325.0 Pa}
- name: "Fe2O3(hematite-1)"
  thermo: fixed-stoichiometry
  elements: ["Fe", "O"]
  species: ["Fe2O3(hematite-1)"]
  state: {T: 298.15 K, P: 101325.0 Pa}
- name: "Fe2O3(hematite-2)"
  thermo: fixed-stoichiometry
  elements: ["Fe", "O"]
  species: ["Fe2O3(hematite-2)"]
  state: {T: 950.0 K, P: 101325.0 Pa}
- name: "Fe2O3(hematite-3)"
  thermo: fixed-stoichiometry
  elements: ["Fe", "O"]
  species: ["Fe2O3(hematite-3)"]
  state: {T: 1050.0 K, P: 101325.0 Pa}
- name: "Fe3O4(magnetite-2)"
  thermo: fixed-stoichiometry
  elements: ["Fe", "O"]
  species: ["Fe3O4(magnetite-2)"]
  state: {T: 298.15 K, P: 101325.0 Pa}
- name: "Fe3O4(magnetite-3)"
  thermo: fixed-stoichiometry
  elements: ["Fe", "O"]
  species: ["Fe3O4(magnetite-3)"]
  state: {T: 900.0 K, P: 101325.0 Pa}

species:
- name: "CO"
  composition: {"C": 1, "O": 1}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 590.0, 1650.0]
    data:
    - [-1397082.3675798664, 20260.22230642636, -117.35498409642877,
       0.37997258321944016, -0.0006653967225839305, 6.166710642069517e-07,
       -2.354321042486488e-10, -110541.73994615106, 663.8114678974925]
    - [233437.50798591273, -1006.8512610174598, 4.630661544230726,
       -0.00011277317548440286, 5.786796004819572e-07,
       -4.2837740949631764e-10, 9.58692593453517e-14, -8175.391924050259,
       -4.726938566529132]
    note: "janaf:C-093"
  gibbsplug:
    source: "janaf:C-093"
    source-form: "table"
    common-name: "Carbon Monoxide"
    state: "gas"
    exact: false
    max-error: {g_RT: 6.686e-05, h_RT: 5.16e-05, s_R: 4.692e-05, cp_rel: 0.0001173}
- name: "CO2"
  composition: {"C": 1, "O": 2}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 1650.0]
    data:
    - [31999.598157213684, -420.04589260060044, 4.351054603951256,
       0.004672016488071706, -2.8039837320594927e-06, 7.762949212195188e-10,
       -7.563636868862081e-14, -46310.88719168073, -1.580821180631294]
    note: "janaf:C-095"
  gibbsplug:
    source: "janaf:C-095"
    source-form: "table"
    common-name: "Carbon Dioxide"
    state: "gas"
    exact: false
    max-error: {g_RT: 8.531e-05, h_RT: 0.0001282, s_R: 9.911e-05, cp_rel: 0.0002821}
- name: "H2"
  composition: {"H": 2}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 1650.0]
    data:
    - [-7955.263936377733, -117.43408828791925, 4.461395612487659,
       -0.0023609331804717018, 2.44320087596627e-06, -9.030640637383869e-10,
       1.1797054260448944e-13, -602.6754700948085, -9.53759850452641]
    note: "janaf:H-050"
  gibbsplug:
    source: "janaf:H-050"
    source-form: "table"
    common-name: "Hydrogen"
    state: "gas"
    exact: false
    max-error: {g_RT: 9.068e-05, h_RT: 0.0001606, s_R: 0.0001232, cp_rel: 0.0002762}
- name: "H2O"
  composition: {"H": 2, "O": 1}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 1650.0]
    data:
    - [56130.18987674923, -462.694413944986, 5.405093628508098,
       -0.0025643798059179095, 4.147168714581199e-06, -1.9245811925862986e-09,
       3.0679497439655957e-13, -27791.005993350846, -8.724063752709856]
    note: "janaf:H-064"
  gibbsplug:
    source: "janaf:H-064"
    source-form: "table"
    common-name: "Water"
    state: "gas"
    exact: false
    max-error: {g_RT: 5.768e-05, h_RT: 0.0001882, s_R: 0.0001448, cp_rel: 0.0002722}
- name: "O2"
  composition: {"O": 2}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 475.0, 1650.0]
    data:
    - [11638486.259212745, -188180.13247431442, 1264.1080112479965,
       -4.477564200128814, 0.00889035167791175, -9.350425466138978e-06,
       4.07108292752654e-09, 871340.9189353031, -6728.997279913395]
    - [47154.683774165576, -77.74438231244453, 2.2760226621415374,
       0.0043434772694737715, -3.658237786570414e-06, 1.498974151570932e-09,
       -2.356729284633994e-13, -241.22785316758979, 10.564237743283652]
    note: "janaf:O-029"
  gibbsplug:
    source: "janaf:O-029"
    source-form: "table"
    common-name: "Oxygen"
    state: "gas"
    exact: false
    max-error: {g_RT: 7.33e-05, h_RT: 0.0001418, s_R: 4.81e-05, cp_rel: 0.000174}
- name: "N2"
  composition: {"N": 2}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 590.0, 1650.0]
    data:
    - [887519.3704178805, -12904.635144876027, 80.71200835454313,
       -0.24303356295595527, 0.0004237325485976875, -3.8760593871093217e-07,
       1.4623129488860883e-10, 60193.2585098587, -418.34715317181093]
    - [-729813.2313989449, 5106.8925815635985, -10.931406122115607,
       0.020234895516885086, -1.4116579775780914e-05, 5.1344670473294e-09,
       -7.657860427673426e-13, -29036.599925669667, 92.99940256874831]
    note: "janaf:N-023"
  gibbsplug:
    source: "janaf:N-023"
    source-form: "table"
    common-name: "Nitrogen"
    state: "gas"
    exact: false
    max-error: {g_RT: 5.341e-05, h_RT: 5.636e-05, s_R: 5.088e-05, cp_rel: 0.000227}
- name: "CH4"
  composition: {"C": 1, "H": 4}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 830.0, 1650.0]
    data:
    - [-202914.59600656555, 3207.4167954973586, -14.618430889254405,
       0.047013035278191624, -4.841443013737896e-05, 2.932983970464487e-08,
       -7.683434899945607e-12, -25317.990463994836, 103.19815171733481]
    - [2158635.1944549195, -10980.41049914282, 23.65731298903045,
       -0.01389885075125743, 1.1929189082653562e-05, -5.060850271233323e-09,
       8.29969235178842e-13, 54010.29476626976, -134.13304171779993]
    note: "janaf:C-067"
  gibbsplug:
    source: "janaf:C-067"
    source-form: "table"
    common-name: "Methane"
    state: "gas"
    exact: false
    max-error: {g_RT: 6.139e-05, h_RT: 7.084e-05, s_R: 6.022e-05, cp_rel: 9.881e-05}
- name: "C(graphite)"
  composition: {"C": 1}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 590.0, 1650.0]
    data:
    - [-883231.2702594781, 11815.355946889424, -64.59362916054333,
       0.18638404929309194, -0.00028095700946821855, 2.227731028244046e-07,
       -7.271573479134565e-11, -57230.778283266096, 358.4725551706607]
    - [282190.873305121, -2282.492886550027, 6.225097898536776,
       -0.002634591257957025, 1.2949188463230292e-06, -3.1552869574892677e-10,
       2.949052646826413e-14, 12201.256167631564, -40.11636157558266]
    note: "janaf:C-002"
  equation-of-state:
    model: constant-volume
    density: 2200.0 kg/m^3
  gibbsplug:
    source: "janaf:C-002"
    source-form: "table"
    common-name: "Carbon"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Carbon (graphite)"
    exact: false
    max-error: {g_RT: 0.0001006, h_RT: 0.0001056, s_R: 6.626e-05, cp_rel: 0.0002902}
- name: "Fe(alpha-delta-1)"
  composition: {"Fe": 1}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 833.33, 1000.0, 1042.0]
    data:
    - [-344877.6035783984, 3663.7010700617197, -12.312921856297487,
       0.027696735908616134, -1.2098881872154233e-05, -1.3804371772659838e-08,
       1.3400597687544316e-11, -19463.103299400093, 76.16375589995327]
    - [-11284231398.359072, 32740729.852284033, 27842.454028304,
       -217.93969788808113, 0.3291217021384011, -0.00021180103704887857,
       5.132662767991969e-08, -223341160.16711196, -54074.690291110586]
    - [-115894447.61376262, 60901.870493160175, -28.03846156043377,
       3.3000965851497295, -0.006082695470357664, 2.8178170297261196e-06,
       5.4360257753006215e-11, -843434.537971848, -1006.9550123470832]
    note: "janaf:Fe-004"
  equation-of-state:
    model: constant-volume
    density: 7870.0 kg/m^3
  gibbsplug:
    source: "janaf:Fe-004"
    source-form: "table"
    common-name: "Iron, Alpha-Delta"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Iron"
    exact: false
    max-error: {g_RT: 9.204e-05, h_RT: 0.0004959, s_R: 0.0004921, cp_rel: 0.0009235}
- name: "Fe(alpha-delta-2)"
  composition: {"Fe": 1}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [1042.0, 1092.75, 1189.33, 1266.67, 1650.0]
    data:
    - [6846206303.203031, 2034076.7811038473, 2316.5637288323283,
       20.17310644940767, -0.16048513870567022, 0.00020249595448819266,
       -7.33172235711336e-08, -2071344.850266197, 362.1143606336886]
    - [65900602062.039024, -51719842.78991233, -21206.0844324203,
       -416.8562980527227, 0.9582103180573048, -0.0007137730703181314,
       1.795682222828669e-07, 475928966.90914035, 258505.4244897153]
    - [-154031387440.5965, 39377781.91916181, -11822.595077289014,
       1476.0998316885116, -2.754585552191327, 0.0018196304665348238,
       -4.162129141882769e-07, -605672606.1436315, -557196.65394949]
    - [-788199745.3603452, 1843465.0002487483, -580.8945367863336,
       -1.9375418934320165, 0.0023075208505402116, -9.977064903352525e-07,
       1.5577760836545053e-10, -12520350.56488688, 6547.81265763272]
    note: "janaf:Fe-004"
  equation-of-state:
    model: constant-volume
    density: 7870.0 kg/m^3
  gibbsplug:
    source: "janaf:Fe-004"
    source-form: "table"
    common-name: "Iron, Alpha-Delta"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Iron"
    exact: false
    max-error: {g_RT: 0.0006139, h_RT: 0.01032, s_R: 0.0108, cp_rel: 0.009641}
- name: "Fe(gamma)"
  composition: {"Fe": 1}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 1650.0]
    data:
    - [-5169.04412972832, 50.77235464475395, 2.6907450962912707,
       0.0013684273965049328, -3.5715862529328467e-07, 1.7697376517690227e-10,
       -3.467127543030881e-14, -230.18206184037183, -11.30809972713541]
    note: "janaf:Fe-005"
  equation-of-state:
    model: constant-volume
    density: 7870.0 kg/m^3
  gibbsplug:
    source: "janaf:Fe-005"
    source-form: "table"
    common-name: "Iron, Gamma"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Iron"
    exact: false
    max-error: {g_RT: 6.19e-05, h_RT: 0.0001218, s_R: 6.578e-05, cp_rel: 0.0002669}
- name: "Fe0.947O(wustite-2)"
  composition: {"Fe": 0.947, "O": 1}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 400.0, 1650.0]
    data:
    - [-20569274.65235994, 151556.82803189644, 402.2544060527098,
       -7.2734742549373, 0.028113749476066558, -4.6521636480055933e-05,
       2.8986133430759682e-08, -931300.3075902363, -619.5725282038675]
    - [-17597.359011867742, -115.03617498300675, 6.187324591792205,
       0.0005573366425648454, 3.385741122272434e-07, -1.3083817655362652e-10,
       2.0364164411866597e-14, -33301.52254887592, -28.993748205883993]
    note: "janaf:Fe-001"
  equation-of-state:
    model: constant-volume
    density: 3537.966872 kg/m^3
  gibbsplug:
    source: "janaf:Fe-001"
    source-form: "table"
    common-name: "Iron Oxide, Wustite"
    state: "solid"
    density-source: "estimate: 10 cm3 per mole of atoms"
    exact: false
    max-error: {g_RT: 6.433e-05, h_RT: 7.631e-05, s_R: 9.765e-05, cp_rel: 0.0001746}
- name: "Fe2O3(hematite-1)"
  composition: {"Fe": 2, "O": 3}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 950.0]
    data:
    - [1296635.7781489457, -15091.893497732368, 70.81144476411862,
       -0.1035353932384321, 0.00011154862436647601, -5.341020120118849e-08,
       9.367150079421897e-12, -26343.73436562737, -409.90404899309266]
    note: "janaf:Fe-030"
  equation-of-state:
    model: constant-volume
    density: 5249.967123 kg/m^3
  gibbsplug:
    source: "janaf:Fe-030"
    source-form: "table"
    common-name: "Iron Oxide, Hematite"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Iron(III) oxide"
    exact: false
    max-error: {g_RT: 4.51e-05, h_RT: 0.0003656, s_R: 0.0004205, cp_rel: 0.0005415}
- name: "Fe2O3(hematite-2)"
  composition: {"Fe": 2, "O": 3}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [950.0, 1050.0]
    data:
    - [-27717567.80468844, -12831.516868826995, -19.396158133258265,
       0.8322961783493845, -0.0017266863741968242, 1.337004407293516e-06,
       -3.64552554535177e-10, -108806.21473411814, -185.7746898258308]
    note: "janaf:Fe-030"
  equation-of-state:
    model: constant-volume
    density: 5249.967123 kg/m^3
  gibbsplug:
    source: "janaf:Fe-030"
    source-form: "table"
    common-name: "Iron Oxide, Hematite"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Iron(III) oxide"
    exact: false
    max-error: {g_RT: 4.512e-05, h_RT: 5.586e-05, s_R: 6.963e-05, cp_rel: 2.82e-05}
- name: "Fe2O3(hematite-3)"
  composition: {"Fe": 2, "O": 3}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [1050.0, 1650.0]
    data:
    - [-377525164.81224185, 1774377.269882871, -3441.550166517334,
       3.57559919663511, -0.002067923408337835, 6.345193897741979e-07,
       -8.066468688259217e-11, -10521060.125963252, 22656.499146696253]
    note: "janaf:Fe-030"
  equation-of-state:
    model: constant-volume
    density: 5249.967123 kg/m^3
  gibbsplug:
    source: "janaf:Fe-030"
    source-form: "table"
    common-name: "Iron Oxide, Hematite"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Iron(III) oxide"
    exact: false
    max-error: {g_RT: 6.334e-05, h_RT: 4.063e-05, s_R: 5.982e-05, cp_rel: 0.0001503}
- name: "Fe3O4(magnetite-2)"
  composition: {"Fe": 3, "O": 4}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [298.15, 500.0, 900.0]
    data:
    - [-7000402.744998787, 100835.2539349951, -592.5526710047328,
       1.9238856496613443, -0.003302468319587322, 3.0018816501685123e-06,
       -1.1126259085674058e-09, -617881.691755304, 3241.2806334897064]
    - [-7827365.925681533, 71371.96042535212, -258.06870753780885,
       0.561148046904522, -0.0005979684184090393, 3.52477304272976e-07,
       -8.590837903346234e-11, -511040.1145917092, 1539.669072032962]
    note: "janaf:Fe-032"
  equation-of-state:
    model: constant-volume
    density: 5169.955341 kg/m^3
  gibbsplug:
    source: "janaf:Fe-032"
    source-form: "table"
    common-name: "Iron Oxide, Magnetite"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Iron(II,III) oxide"
    exact: false
    max-error: {g_RT: 5.207e-05, h_RT: 7.576e-05, s_R: 9.814e-05, cp_rel: 0.0001093}
- name: "Fe3O4(magnetite-3)"
  composition: {"Fe": 3, "O": 4}
  thermo:
    model: NASA9
    reference-pressure: 100000.0 Pa
    temperature-ranges: [900.0, 1650.0]
    data:
    - [1286144.6581785926, -6162.164511467886, 36.362533861966774,
       -0.012802664914527827, 7.494424378521538e-06, -2.3208832550876903e-09,
       2.9690030456719894e-13, -105146.71441235521, -200.27255210871957]
    note: "janaf:Fe-032"
  equation-of-state:
    model: constant-volume
    density: 5169.955341 kg/m^3
  gibbsplug:
    source: "janaf:Fe-032"
    source-form: "table"
    common-name: "Iron Oxide, Magnetite"
    state: "solid"
    density-source: "CRC Handbook, through chemicals: Iron(II,III) oxide"
    exact: false
    max-error: {g_RT: 6.044e-05, h_RT: 3.515e-05, s_R: 5.317e-05, cp_rel: 1.023e-05}
