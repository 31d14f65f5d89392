import { useState, type SubmitEvent } from 'react';
import { encodeFragment } from '../../files/fragment';
import { openLink } from '../../state/links/open-link';
import { closeDialog, Dialog } from '../widgets/Dialog';

export function AddressDialog() {
  const [address, setAddress] = useState('');
  function open(event: SubmitEvent) {
    event.preventDefault();
    closeDialog();
    void openLink(encodeFragment([['url', address.trim()]]));
  }
  return (
    <Dialog title="Open a hosted file">
      <form className="field-row" onSubmit={open}>
        <input
          className="text-input"
          type="url"
          required
          aria-label="Address"
          placeholder="https://github.com/…/blob/main/model.md3"
          value={address}
          onChange={(event) => setAddress(event.target.value)}
        />
        <button className="button primary">Open</button>
      </form>
      <small>Archives are read in parts where the host allows it. No login is sent.</small>
    </Dialog>
  );
}
