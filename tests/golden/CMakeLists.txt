equimol_test(golden)
