#!csx
(%%% (module-name "user") (additional-headers "super::base") (declare-name show "show")
     (external-symbols show))
(show "\"\\\t\x7fé\xe2\x80\xae\n" 0)
(show "\xff\xed\xa0\x80\"" 0)
(show (str 'é\add-1!) 0)
()
'((((((((((((((((((((((((((((((((((-2147483648 %%% . (b . "c")))))))))))))))))))))))))))))))))))
