//! No two files or folders of the source import each other, directly or in a longer circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A path from the root of the crate, such as `["server", "pool"]`.
type Name = Vec<String>;

/// What each module imports, outside its tests.
type Imports = BTreeMap<Name, Vec<Name>>;

fn read(path: &Path, mut module: Name, imports: &mut Imports) {
    let stem = path.file_stem().unwrap().to_str().unwrap();
    module.extend((!["src", "lib", "mod"].contains(&stem)).then(|| stem.to_owned()));
    if path.is_dir() {
        return path
            .read_dir()
            .unwrap()
            .for_each(|e| read(&e.unwrap().path(), module.clone(), imports));
    }
    let text = std::fs::read_to_string(path).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let statements = ["\nuse ", "\npub use ", "\npub(crate) use ", "\npub(super) use "]
        .into_iter()
        .flat_map(|start| code.split(start).skip(1))
        .map(|rest| rest.split(';').next().unwrap());
    let names = statements.flat_map(spelt_out).map(|name| absolute(&name, &module)).collect();
    imports.insert(module, names);
}

/// `a::{b, c::{d, e}}` as `a::b`, `a::c::d` and `a::c::e`.
fn spelt_out(tree: &str) -> Vec<String> {
    let (mut names, mut prefixes, mut name) = (vec![], vec![], String::new());
    for c in tree.chars().chain([',']) {
        match c {
            '{' => prefixes.push(std::mem::take(&mut name)),
            ',' | '}' => {
                let last = std::mem::take(&mut name);
                names.extend((!last.is_empty()).then(|| prefixes.concat() + &last));
                prefixes.truncate(prefixes.len() - usize::from(c == '}'));
            }
            _ => name.extend((!c.is_whitespace()).then_some(c)),
        }
    }
    names
}

fn absolute(name: &str, module: &Name) -> Name {
    name.split("::").fold(module.clone(), |mut path, segment| {
        match segment {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            _ => path.push(segment.to_owned()),
        }
        path
    })
}

/// The module that defines what `name` refers to, through any re-exports.
fn home(name: &Name, imports: &Imports) -> Name {
    let depth = (0..=name.len()).rfind(|&depth| imports.contains_key(&name[..depth])).unwrap();
    let (module, item) = (&name[..depth], name.get(depth));
    let is_from_below = |other: &&Name| {
        other.last() == item
            && other.starts_with(module)
            && other.len() > depth + 1
            && imports.contains_key(&other[..=depth])
    };
    imports[module].iter().find(is_from_below).map_or(module.to_vec(), |other| home(other, imports))
}

/// The imports that lie on a circle of neighbours in one folder, or between two such circles.
fn circles(imports: &Imports) -> BTreeSet<[String; 2]> {
    let mut edges = BTreeSet::new();
    for (from, names) in
        imports.iter().filter(|(from, _)| from.last().is_some_and(|m| m != "tests"))
    {
        for to in names.iter().map(|name| home(name, imports)) {
            if let Some(depth) = from.iter().zip(&to).position(|(x, y)| x != y) {
                edges.insert([from, &to].map(|module| module[..=depth].join("::")));
            }
        }
    }
    loop {
        let before = edges.clone();
        let is_end = |module: &String, end: usize| before.iter().any(|edge| edge[end] == *module);
        edges.retain(|[from, to]| is_end(from, 1) && is_end(to, 0));
        if edges == before {
            return edges;
        }
    }
}

#[test]
fn imports_point_one_way() {
    let mut imports = Imports::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), vec![], &mut imports);
    assert_eq!(circles(&imports), BTreeSet::new());

    // The check sees a circle that goes through a re-export.
    imports.get_mut(&vec!["limits".to_owned()]).unwrap().push(vec!["Error".to_owned()]);
    assert!(circles(&imports).contains(&["limits".to_owned(), "error".to_owned()]));

    let routes = imports.iter().filter(|(from, _)| from.len() == 3 && from[1] == "routes");
    for (route, names) in routes {
        let is_route = |name: &&Name| {
            home(name, &imports).get(..2) == route.get(..2)
                && ![route.clone(), route[..2].to_vec()].contains(&home(name, &imports))
        };
        assert_eq!(names.iter().find(is_route), None, "{route:?} imports another route");
    }
}
