// pgen check --class lalr
%token IF ELSE
%expect 0
%%
s: IF s | IF s ELSE s | ';' ;
