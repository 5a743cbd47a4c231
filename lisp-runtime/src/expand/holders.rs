//! Tells the collector that an alias keeps the environment of its macro alive.

use super::Environment;
use crate::heap::{Graph, Holder, Vertex};
use crate::syntax::{AliasScope, NameNode, Origin, root_of};

impl Holder for AliasScope {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        graph.hold_weak::<Environment>(owner, &self.environment);
    }
}

impl Holder for NameNode {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        match &self.origin {
            Origin::Plain => {}
            Origin::Generated(symbol) => graph.hold_root(owner, root_of(&**symbol)),
            Origin::Alias { base, scope } => {
                base.describe(graph, owner);
                scope.describe(graph, owner);
            }
        }
    }
}
