//! The trie, with its labels and edges.

use lexgame::prelude::PointId;
use lexgame::trie::NodeId;

use super::layout::{Layout, variable};
use crate::scene::{Ink, Shape, Text};

impl Layout<'_> {
    /// The root is on the left, and each leaf has a row. A node is level with its first leaf.
    pub(crate) fn trie(&mut self) {
        /// The most points that a node's label lists.
        const LISTED: usize = 6;

        let (trie, n) = (&self.subject.trie, self.subject.trie.variables());
        let mut rows = vec![0; trie.len()];
        (1..).zip(trie.leaves()).for_each(|(y, point)| rows[point.index()] = y);
        let row = |node: NodeId| rows[node.first_point().index()];
        let describe = |node: NodeId| {
            let points = trie.label(node);
            let listed: Vec<String> = points
                .iter()
                .take(LISTED)
                .map(|point: &PointId| (point.index() + 1).to_string())
                .collect();
            format!("{{{}{}}}", listed.join(","), if points.len() > LISTED { ",..." } else { "" })
        };
        let (mut nodes, mut x) = (Vec::from_iter(trie.root()), 0);
        for level in 0..=n {
            let labels: Vec<String> = nodes.iter().map(|&node| describe(node)).collect();
            let fork = x + labels.iter().map(String::len).fold(0, usize::max) + 2;
            let families: Vec<Vec<NodeId>> =
                nodes.iter().map(|&node| trie.children(node)).collect();
            let name = (level < n).then(|| {
                variable(if self.subject.points.is_some() { level } else { n - 1 - level })
            });
            let edges =
                families.iter().flatten().filter_map(|&child| trie.edge(child)).map(String::len);
            let width = edges.chain(name.iter().map(|name| self.width(name))).fold(0, usize::max);
            name.into_iter()
                .for_each(|name| self.label((fork + 3, 0), width, Text::Term(name), Ink::Faint));
            for ((&node, label), family) in nodes.iter().zip(labels).zip(&families) {
                let (y, end) = (row(node), x + label.len());
                self.label((x, y), label.len(), Text::Plain(label), Ink::Main);
                if let Some(&last) = family.last() {
                    self.scene.add(Shape::Line { from: (end + 1, y), to: (fork, y) });
                    self.scene.add(Shape::Line { from: (fork, y), to: (fork, row(last)) });
                }
                for &child in family {
                    let (y, edge) = (row(child), trie.edge(child).cloned().unwrap_or_default());
                    self.scene.add(Shape::Line { from: (fork, y), to: (fork + 1, y) });
                    self.label((fork + 3, y), width, Text::Plain(edge), Ink::Accent);
                    self.scene.add(Shape::Line {
                        from: (fork + width + 4, y),
                        to: (fork + width + 5, y),
                    });
                }
            }
            (nodes, x) = (families.concat(), fork + width + 7);
        }
    }
}
