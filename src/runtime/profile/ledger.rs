//! The accounts of a profile: a tree of phases, and the work and span of each.
//!
//! A call is a graph of serial stretches that wait for one another. A phase's span is the longest path through that
//! graph when only the time inside the phase counts. So each account has a longest path of its own: time adds to
//! it, and where strands meet it is the longer of the two.

use std::time::Duration;

use super::Profile;

/// For each account, the nanoseconds of the longest path to some point of the call. Missing entries are zero.
#[derive(Clone, Default)]
pub(super) struct Paths(Vec<u64>);

impl Paths {
    /// Makes this point wait for `other` too.
    pub fn wait_for(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(own, &other)| *own = other.max(*own));
    }
}

struct Account {
    name: &'static str,
    parent: Option<usize>,
    /// In the order of their first use.
    children: Vec<usize>,
    work: u64,
}

/// Account 0 is the whole call. Each phase's account is followed by one for its time outside any inner phase, which
/// has it as parent but is not among its children. So a phase's work is that account's plus its children's.
pub(super) struct Ledger {
    accounts: Vec<Account>,
    /// The innermost phase that is open.
    pub current: usize,
    /// The longest paths to the present.
    pub paths: Paths,
    /// Those to the ends of the strands that only the end of the team waits for.
    pub loose_ends: Paths,
}

impl Ledger {
    pub fn new() -> Self {
        let mut ledger =
            Self { accounts: Vec::new(), current: 0, paths: Paths::default(), loose_ends: Paths::default() };
        ledger.add_phase("total", None);
        ledger
    }

    fn add_phase(&mut self, name: &'static str, parent: Option<usize>) -> usize {
        let phase = self.accounts.len();
        let account = |name, parent| Account { name, parent, children: Vec::new(), work: 0 };
        self.accounts.extend([account(name, parent), account("other", Some(phase))]);
        if let Some(parent) = parent {
            self.accounts[parent].children.push(phase);
        }
        phase
    }

    /// Opens the phase `name` inside the current one, and gives that one.
    pub fn enter(&mut self, name: &'static str) -> usize {
        let outer = self.current;
        // A phase that calls itself goes on, or else the tree would be as deep as the recursion.
        if self.accounts[outer].name != name {
            let known = self.accounts[outer].children.iter().copied().find(|&child| self.accounts[child].name == name);
            self.current = known.unwrap_or_else(|| self.add_phase(name, Some(outer)));
        }
        outer
    }

    /// Books a serial stretch to every phase that is open.
    pub fn charge(&mut self, nanoseconds: u64) {
        self.paths.0.resize(self.accounts.len(), 0);
        let mut next = Some(self.current + 1);
        while let Some(account) = next {
            self.accounts[account].work += nanoseconds;
            self.paths.0[account] += nanoseconds;
            next = self.accounts[account].parent;
        }
    }

    /// The profile of `account` up to the last charge.
    pub fn profile(&self, account: usize) -> Profile {
        let Account { name, ref children, work, .. } = self.accounts[account];
        let unmarked = (!children.is_empty() || account == 0).then_some(account + 1);
        Profile {
            name,
            work: Duration::from_nanos(work),
            span: Duration::from_nanos(self.paths.0[account]),
            phases: children.iter().copied().chain(unmarked).map(|inner| self.profile(inner)).collect(),
        }
    }
}
