#include "estimators/importance/neighbourhood.hpp"

#include <utility>

namespace bfmax {

Neighbourhood::Neighbourhood(const CodeParameters& code)
    : checks_(code.v),
      neighbours_(static_cast<std::size_t>(code.v) * code.w()),
      index_of_check_(code.r, -1),
      shared_(code.n()),
      multiple_of_bit_(code.n()),
      buckets_(2 * code.v + 1),
      removed_(code.n()) {}

void Neighbourhood::clear() {
  for (const int check : check_at_) index_of_check_[check] = -1;
  std::ranges::fill(shared_, 0);
  for (std::vector<int>& bucket : buckets_) bucket.clear();
  multiples_.clear();
  removed_.clear();
  counter_ = 0;
  reach_ = 1;
  rising_singles_ = 0;
  falling_singles_ = 0;
}

void Neighbourhood::start(const Key& key, int block) {
  clear();
  key_ = &key;
  const int suspect = block * key.r;
  check_at_.assign(key.block(block).begin(), key.block(block).end());
  int* next = neighbours_.data();
  for (int i = 0; i < key.v; ++i) {
    index_of_check_[check_at_[i]] = static_cast<std::int16_t>(i);
    for_each_bit(key, check_at_[i], [&next](int bit) { *next++ = bit; });
  }
  for (const int bit : neighbours_) ++shared_[bit];

  const std::size_t w = key.supports.size();
  for (int i = 0; i < key.v; ++i) {
    Check& check = checks_[i];
    check.unsatisfied = false;
    check.multiples.clear();
    for (const int bit : std::span(neighbours_).subspan(i * w, w)) {
      if (shared_[bit] == 1 || bit == suspect) continue;
      // The index may be left over from an earlier key.
      int& id = multiple_of_bit_[bit];
      if (std::cmp_greater_equal(id, multiples_.size()) || multiples_[id].bit != bit) {
        id = static_cast<int>(multiples_.size());
        multiples_.push_back({bit, shared_[bit], 0});
        reach_ = std::max<int>(reach_, shared_[bit]);
        enter_bucket(id);
      }
      check.multiples.push_back(id);
    }
    check.free_singles = static_cast<int>(w - 1 - check.multiples.size());
    rising_singles_ += check.free_singles;
  }
  removed_.set(suspect);
  free_multiples_ = static_cast<int>(multiples_.size());
  free_strangers_ = key.columns() - 1 - rising_singles_ - free_multiples_;
}

void Neighbourhood::enter_bucket(int id) {
  std::vector<int>& bucket = buckets_[multiples_[id].change + key_->v];
  multiples_[id].place = static_cast<int>(bucket.size());
  bucket.push_back(id);
}

void Neighbourhood::leave_bucket(int id) {
  std::vector<int>& bucket = buckets_[multiples_[id].change + key_->v];
  const int place = multiples_[id].place;
  bucket[place] = bucket.back();
  multiples_[bucket[place]].place = place;
  bucket.pop_back();
  multiples_[id].place = -1;
}

void Neighbourhood::remove(int bit) {
  removed_.set(bit);
  if (shared_[bit] == 0) {
    --free_strangers_;
  } else if (shared_[bit] > 1) {
    --free_multiples_;
    leave_bucket(multiple_of_bit_[bit]);
  } else {
    for_each_check(*key_, bit, [this](int at) {
      if (index_of_check_[at] < 0) return;
      Check& check = checks_[index_of_check_[at]];
      --check.free_singles;
      --(check.unsatisfied ? falling_singles_ : rising_singles_);
    });
  }
}

void Neighbourhood::toggle(Check& check) {
  check.unsatisfied = !check.unsatisfied;
  const int sign = check.unsatisfied ? 1 : -1;
  counter_ += sign;
  rising_singles_ -= sign * check.free_singles;
  falling_singles_ += sign * check.free_singles;
  for (const int id : check.multiples) {
    if (multiples_[id].place < 0) continue;
    leave_bucket(id);
    multiples_[id].change -= 2 * sign;
    enter_bucket(id);
  }
}

void Neighbourhood::add_error(int bit) {
  if (shared_[bit] == 0) return;
  for_each_check(*key_, bit, [this](int at) {
    if (index_of_check_[at] >= 0) toggle(checks_[index_of_check_[at]]);
  });
}

int Neighbourhood::count(Pool pool, int change) const {
  if (pool == Pool::multiple) return static_cast<int>(buckets_[change + key_->v].size());
  if (change == 0) return free_strangers_;
  return change > 0 ? rising_singles_ : falling_singles_;
}

int Neighbourhood::draw(RandomStream& random, Pool pool, int change) const {
  if (pool == Pool::multiple) {
    return multiples_[buckets_[change + key_->v][random.below(count(pool, change))]].bit;
  }
  while (change == 0) {
    const int bit = random.below(key_->columns());
    if (shared_[bit] == 0 && !removed_.test(bit)) return bit;
  }
  const int w = key_->n0 * key_->v;
  for (;;) {
    const int i = random.below(key_->v);
    if (checks_[i].unsatisfied != (change < 0)) continue;
    const int bit = neighbours_[i * w + random.below(w)];
    if (shared_[bit] == 1 && !removed_.test(bit)) return bit;
  }
}

}  // namespace bfmax
