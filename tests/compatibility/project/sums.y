%{
#include <stdio.h>
%}
%union { int number; }
%token <number> NUMBER "number"
%token IF ELSE
%left '+'
%expect 1
%start lines
%%
lines: %empty | lines line ;
line: sum ';' | error ';' | IF line | IF line ELSE { enter(); } line ;
sum: sum '+' sum { $$ = $1 + $3; } | "number" ;
%%
int main(void) { return yyparse(); }
