% The tasks that are present do not overlap, and one of zero duration does not lie strictly inside
% another. No duration is negative.
predicate disjunctive_unary(array[int] of var int: start, array[int] of var int: duration,
                            array[int] of var bool: present);
