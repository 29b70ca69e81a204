equimol_test(io)
