%option extra-type="usize" user-action={ yy.extra += 1; }
%%
frob        { write!(yy.output, "!")?; reject!(); }
mega-       { yy.more(); }
kludge      { write!(yy.output, "<{}>", yy.str())?; }
==          { yy.less(1); yy.echo(); write!(yy.output, " ")?; }
~.          { let byte = yy.text()[1]; yy.unput(byte); yy.unput(byte); }
#           { while yy.input().is_some_and(|byte| byte != b'\n') {} }
stop        { terminate!(); }
