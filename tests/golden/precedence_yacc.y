// pgen check --class lalr
%token NUMBER
%%
expr: expr '-' expr | '-' expr | NUMBER;
