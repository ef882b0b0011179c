/* One conflict for each kind of advice. */
%token IF ELSE GO NAME NUMBER
%%
file
  : 's' statement
  | 'e' expr
  | 'r' rules
  | 'l' line
  | 'j' terms
  ;

statement: IF statement | IF statement ELSE statement | GO ;

expr: expr op expr | NUMBER ;
op: '+' | '*' ;

rules: %empty | rules rule ;
rule: NAME ':' names ;
names: %empty | names NAME ;

line: label ':' GO | NAME ':' NUMBER ;
label: NAME ;

terms: terms terms | 't' ;
