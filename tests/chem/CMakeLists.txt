equimol_test(chem)
