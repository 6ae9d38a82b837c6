#pragma once

// The whole library, but for <disjunctive/flatzinc.hh>. Link with Disjunctive::Disjunctive.

#include <disjunctive/bounds.hh>
#include <disjunctive/branchers.hh>
#include <disjunctive/check.hh>
#include <disjunctive/critical_path.hh>
#include <disjunctive/dispatch.hh>
#include <disjunctive/escape.hh>
#include <disjunctive/failure_directed.hh>
#include <disjunctive/global_operations.hh>
#include <disjunctive/heuristics.hh>
#include <disjunctive/input_error.hh>
#include <disjunctive/instance.hh>
#include <disjunctive/job_shop.hh>
#include <disjunctive/list_schedule.hh>
#include <disjunctive/local_search.hh>
#include <disjunctive/read.hh>
#include <disjunctive/rules.hh>
#include <disjunctive/schedule.hh>
#include <disjunctive/shaving.hh>
#include <disjunctive/shop.hh>
#include <disjunctive/shop_problem.hh>
#include <disjunctive/shop_search.hh>
#include <disjunctive/shop_state.hh>
#include <disjunctive/solve.hh>
#include <disjunctive/stop.hh>
#include <disjunctive/taillard.hh>
#include <disjunctive/time.hh>
#include <disjunctive/unary.hh>
#include <disjunctive/units.hh>
#include <disjunctive/write.hh>
