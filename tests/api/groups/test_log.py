def test_entries_are_listed_in_order_and_cannot_be_edited(owner, member, team):
    log = f"{team.path}/log"
    first, _ = (owner.post(log, {"description": text}).ok for text in ("Founded", "First win"))
    assert [entry["description"] for entry in member.get(log).ok] == ["Founded", "First win"]
    assert owner.put(f"{log}/{first['id']}", {"description": "Changed"}).status == 405


def test_a_retracted_entry_leaves_a_mark_and_no_text(site, owner, team):
    log = f"{team.path}/log"
    entry = owner.post(log, {"description": "Regrettable"}).ok
    assert owner.delete(f"{log}/{entry['id']}").ok
    (mark,) = owner.get(log).ok
    assert (mark["retracted"], mark["time"]) == (True, entry["time"])
    assert not any("Regrettable" in item.data for item in site.items())
