%option main
%x never_entered
%%
a                      { return; }
<never_entered>b       { reject!(); }
" "|b                  ;
<never_entered><<EOF>> { terminate!(); }
