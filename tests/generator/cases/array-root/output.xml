<books><book id="1"/><book id="2"/></books>
