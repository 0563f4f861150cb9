// pgen parse --text a --format json
%token a
%%
s: a | 'a' 'y' ;
