/* What real files hold besides rules. */
%{
#include <stdio.h>  /* a } in a comment */
static const char *text = "%% {";
%}
%define api.value.type {union { int number; }}
%code requires { struct s { char close = '}'; }; }
%name-prefix="corner_"
%token <std::vector<int>> NUMBER 300 "number" ARROW _("=>")
%token END 0 "end of file"
%token IF THEN ELSE
%type <number> expr
%destructor { free($$); } <*>
%nonassoc '<'
%left '+', '\x2d'
%precedence NEGATION
%expect 1
%start lines
%%
unused: "number" ;
lines: %empty | lines line
line[result]
  : expr '\n' { printf("}\n"); }
  | IF expr[test] { mark(); } THEN line
  | error '\012' { yyerrok; }
  ;
  | "=>" <number>{ $$ = 1; } { other(); } line ELSE line
expr: NUMBER | expr '+' expr | expr '-' expr | expr '<' expr
  | '-' expr %prec NEGATION // tighter
  | expr '?' expr ;
%%
int main(void) { return yyparse(); }
