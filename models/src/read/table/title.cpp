#include "read/table/title.hh"

#include <algorithm>
#include <map>

#include "read/source.hh"
#include "read/time/time_text.hh"

namespace Disjunctive {
namespace {

/// Words that mean the same, between commas. The first of each group stands for the others.
constexpr std::string_view synonyms =
    "job jobs,order orders wo,work production manufacturing shop,part parts product item article,"
    "lot batch,project,op ops oper operation operations,step steps,stage,seq sequence,"
    "position pos,task tasks activity,route routing,id ids no nr code key ref,number num nb,"
    "index idx,name names label,description desc,machine machines mach mc,resource resources,"
    "center centre centers centres,station stations workstation wc equipment,"
    "eligible usable allowed candidate candidates compatible capable possible options,"
    "alternative alternatives alternate alt,time times,duration durations dur,"
    "processing proc process pt machining run running runtime cycle,"
    "planned standard std estimated est expected required assigned,total,"
    "release releases released ready arrival arrivals arrive arrives,available availability,"
    "earliest,latest,start starts begin,end ends finish completion,head,tail,date dates datetime,"
    "delivery,ship promised promise,due,deadline deadlines,hard,weight weights,penalty,"
    "tardiness,priority prio,minimum,maximum max,wait waiting lag delay,"
    "operator operators worker workers employee technician,family families,type group class,"
    "setup setups changeover changeovers,set,up,quantity qty quantities pieces pcs amount,size,"
    "count counts copies,parallel identical,capacity,unit units uom,piece pc each,per,open,"
    "from previous prev,to next,until,before,after,not,of the in at for by,matrix,"
    "predecessor predecessors pred preds successor successors precedence precedences depends "
    "dependency dependencies,transport transfer travel move queue cooling teardown cleaning,"
    "downtime maintenance breakdown breakdowns unavailable unavailability,"
    "shift shifts calendar,tool tools fixture skill skills crew,speed rate efficiency,"
    "blocking buffer overlap preemption permutation,sec secs second seconds,"
    "min mins minute minutes,hr hrs hour hours,day days,week weeks";

const std::map<std::string_view, std::string_view>& dictionary() {
  static const auto usual_forms = [] {
    std::map<std::string_view, std::string_view> forms;
    std::string_view usual;
    for (std::size_t at = 0; at < synonyms.size();) {
      const std::string_view word = synonyms.substr(at, synonyms.find_first_of(" ,", at) - at);
      if (at == 0 || synonyms[at - 1] == ',') usual = word;
      forms.emplace(word, usual);
      at += word.size() + 1;
    }
    return forms;
  }();
  return usual_forms;
}

/// Adds the fewest known words that spell `run`, as in `duedate`, or else `run` itself.
void add_words(std::string_view run, std::vector<std::string>& words) {
  constexpr std::size_t longest_word = 14;
  const std::size_t none = run.size() + 1;
  std::vector<std::size_t> count(run.size() + 1, none);
  std::vector<std::size_t> first_size(run.size());
  count.back() = 0;
  for (std::size_t at = run.size(); at-- > 0;) {
    for (std::size_t size = 2; size <= std::min(longest_word, run.size() - at); ++size) {
      if (count[at + size] + 1 >= count[at] || !dictionary().contains(run.substr(at, size)))
        continue;
      count[at] = count[at + size] + 1;
      first_size[at] = size;
    }
  }
  if (count.front() == none) return static_cast<void>(words.emplace_back(run));
  for (std::size_t at = 0; at < run.size(); at += first_size[at]) {
    words.emplace_back(dictionary().at(run.substr(at, first_size[at])));
  }
}

bool is_capital(char character) {
  return character >= 'A' && character <= 'Z';
}

bool is_letter(char character) {
  return is_capital(character) || (character >= 'a' && character <= 'z') || (character & 0x80) != 0;
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t end = at + 1;
    if (is_letter(text[at])) {
      while (end < text.size() && is_letter(text[end]) &&
             (!is_capital(text[end]) || is_capital(text[end - 1]))) {
        ++end;
      }
      add_words(lower_case(text.substr(at, end - at)), words);
    }
    at = end;
  }
  return words;
}

}  // namespace

Title::Title(std::string_view text) {
  constexpr std::size_t longest = 100;
  if (text.size() > longest) return;
  const std::size_t open = std::min(text.find_first_of("(["), text.size());
  const std::string_view inside = text.substr(std::min(open + 1, text.size()));
  bracket = lower_case(trim(inside.substr(0, inside.find_first_of(")]"))));
  text = text.substr(0, open);
  numbered = std::any_of(text.begin(), text.end(), is_digit);
  words = words_of(text);
  if (words.size() > 1 && words.front() == "min" && words[1] != "per") words.front() = "minimum";
  const std::vector<std::string> aside = words_of(bracket);
  for (const std::string& word : aside) {
    if (unit == 0) unit = unit_seconds(word);
    per_piece = per_piece || (aside.size() > 1 && is_among(word, "piece unit part quantity"));
  }
  if (bracket.find(':') != bracket.npos) unit = 0;
  std::vector<std::string> kept;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string& word = words[at];
    const bool piece_follows = at + 1 < words.size() && is_among(words[at + 1], "piece unit part");
    if (const int named = unit_seconds(word); named != 0 && (word.size() > 1 || at > 0)) {
      unit = named;
      kept.emplace_back("time");
    } else if (word == "per" && piece_follows) {
      per_piece = true;
      ++at;
    } else if (word == "up" && !kept.empty() && kept.back() == "set") {
      kept.back() = "setup";
    } else if (word != "of" && word != "matrix") {
      kept.push_back(word);
    }
  }
  words = std::move(kept);
  per_piece = per_piece || (has("unit piece") && has("processing"));
}

bool Title::has(std::string_view any) const {
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return is_among(word, any); });
}

}  // namespace Disjunctive
